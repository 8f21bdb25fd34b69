/** The data that a report's page draws. */
export function reportIn(project, page = 'cypress/report/index.html') {
  return JSON.parse(/<script id="viewer-boot"[^>]*>(.*?)<\/script>/s.exec(project.read(page))[1]).report
}
