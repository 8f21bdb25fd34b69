/** The failure of a test whose app navigates the runner page. Both the page and Node may be the first to notice. */
export const breakoutMessage = (url: string): string =>
  `The application tried to send the top window to ${url}, which would end the test run.\n\n` +
  'It runs in a frame. Keep `modifyObstructiveCode` on, or have it navigate its own window when `window.Cypress` is set.'
