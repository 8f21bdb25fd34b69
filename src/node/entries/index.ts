import * as api from '../cli/module-api'

// `default` is for `import cypress from 'cypress'` compiled to CommonJS without interop helpers.
const leyland = { ...api }
module.exports = Object.defineProperty(leyland, 'default', { value: leyland })
