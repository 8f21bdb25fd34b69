const { buildSync } = require('esbuild')

/** The config that each example shares: it bundles the app before the run, and serves it from its folder. */
module.exports = {
  e2e: {
    supportFile: false,
    setupNodeEvents(on, { projectRoot }) {
      buildSync({
        absWorkingDir: projectRoot,
        entryPoints: ['app.js'],
        outdir: 'dist',
        bundle: true,
        // In an app of your own, `leyland` is a package in node_modules.
        alias: { 'leyland/emitter': '../../dist/emitter.browser.mjs' },
        define: { 'process.env.NODE_ENV': '"production"' },
      })
    },
  },
}
