module.exports = { viewportWidth: 200, viewportHeight: 100, e2e: { supportFile: false } }
