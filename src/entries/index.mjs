import leyland from './index.js'

export const { cli, defineComponentFramework, defineConfig, open, run } = leyland
export default leyland
