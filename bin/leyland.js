#!/usr/bin/env node
require('node:module').enableCompileCache?.()
require(process.versions.bun ? '../dist/hand-over.js' : '../dist/cli.js')
