import { devServer } from '@cypress/vite-dev-server'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'cypress'

export default defineConfig({
  component: {
    supportFile: false,
    devServer: (run, { framework }) => devServer({ ...run, framework, viteConfig: { plugins: [react()] } }),
    devServerConfig: { framework: 'react' },
  },
})
