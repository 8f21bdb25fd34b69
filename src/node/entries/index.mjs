import leyland from './index.js'

export const { cli, defineComponentFramework, defineConfig, open, run, workerIndex } = leyland
export default leyland
