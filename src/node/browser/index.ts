export { findBrowser, listBrowsers } from './find'
export { launchBrowser } from './launch'
export { defaultLaunchOptions } from './launch-options'
export type { Browser, PausedRequest, PausedResponse, Tab, TabOptions } from './types'
