// What recording app events adds to 100 to-do tests in 20 specs. Usage: node bench/recording-time.mjs [rounds]
import { cpSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { installFolder } from '../scripts/install-folder.mjs'
import { makeProject } from '../test/support/project.mjs'
import { describeTimes, LEYLAND, median, timeProcess } from './measure.mjs'

const EXAMPLE = fileURLToPath(new URL('../examples/todo/', import.meta.url))
const SPEC = `for (let test = 1; test <= 5; test++) {
  it('adds and checks items ' + test, () => {
    cy.intercept('/api/todos', [])
    cy.visit('index.html')
    cy.get('[name=title]').type('Buy milk{enter}').type('Call the bank{enter}')
    cy.get('li').should('have.length', 2).first().find('input').click()
    cy.get('[role=status]').should('have.text', '1 left')
  })
}`

async function run(folder, args) {
  const { seconds, code, output } = await timeProcess([...LEYLAND, 'run', ...args], folder)
  if (code !== 0) throw new Error(output)
  return seconds
}

await installFolder('examples')
// Running the example bundles its app.
await run(EXAMPLE, [])
const project = makeProject(
  Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`cypress/e2e/todo-${index}.cy.js`, SPEC])),
)
for (const path of ['index.html', 'dist']) cpSync(EXAMPLE + path, project.path(path), { recursive: true })

const times = { true: [], false: [] }
for (let round = 0; round < Number(process.argv[2] ?? 7); round++) {
  for (const observe of round % 2 ? [true, false] : [false, true])
    times[observe].push(await run(project.root, ['--config', `observe=${observe}`]))
}
console.log(`observe: false  ${describeTimes(times.false)}`)
console.log(`observe: true   ${describeTimes(times.true)}`)
console.log(`Recording adds ${((median(times.true) / median(times.false) - 1) * 100).toFixed(1)}%`)
