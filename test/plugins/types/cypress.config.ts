import { addCucumberPreprocessorPlugin } from '@badeball/cypress-cucumber-preprocessor'
import { createEsbuildPlugin } from '@badeball/cypress-cucumber-preprocessor/esbuild'
import createBundler from '@bahmutov/cypress-esbuild-preprocessor'
import coverageTask from '@cypress/code-coverage/task'
import { plugin as grep } from '@cypress/grep/plugin'
import webpackPreprocessor from '@cypress/webpack-preprocessor'
import { defineConfig } from 'cypress'
import localStoragePlugin from 'cypress-localstorage-commands/plugin'
import mochawesome from 'cypress-mochawesome-reporter/plugin'
import split from 'cypress-split'
import installLogsPrinter from 'cypress-terminal-report/src/installLogsPrinter'

export default defineConfig({
  e2e: {
    async setupNodeEvents(on, config) {
      await addCucumberPreprocessorPlugin(on, config)
      on('file:preprocessor', createBundler({ plugins: [createEsbuildPlugin(config)] }))
      on('file:preprocessor', webpackPreprocessor({ webpackOptions: { mode: 'development' } }))
      coverageTask(on, config)
      installLogsPrinter(on, { printLogsToConsole: 'always' })
      localStoragePlugin(on, config)
      mochawesome(on)
      split(on, config)
      grep(config)
      return config
    },
  },
})
