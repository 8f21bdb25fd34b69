module.exports = require('../configure')
