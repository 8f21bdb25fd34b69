// The Angular CLI wants a builder's file below the folder of builders.json.
module.exports = require('../dist/angular-builder')
