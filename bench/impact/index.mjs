// Whether `--changed` leaves out a spec that an edit breaks, how much it runs, and what tracking and `--watch` cost.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { Option } from 'commander'
import { FLOWS } from '../heavy/flows.mjs'
import { parseCount } from '../heavy/index.mjs'
import { build, layOut, serve } from '../heavy/project.mjs'
import { cypressSpec } from '../heavy/specs.mjs'
import { compare, LEYLAND, median, passing, timeProcess } from '../measure.mjs'
import { describeEdit, inGroups, seededEdits, withEdits } from './edits.mjs'

const MODES = ['built', 'dev']
const WITH_MAPS = { sourceMaps: true }
const SAVES = 5

export const IMPACT_OPTIONS = [
  new Option('--edits <count>', 'impact: at most so many edits for each app and mode').argParser(parseCount),
  new Option('--seed <number>', 'impact: decides the edits').argParser(parseCount).default(1),
  new Option('--measure <parts...>', 'impact: what to measure').choices(['edits', 'tracking', 'watch']),
]

/** The admin app has one flow, so its specs each take a part of that. */
function flowsOf(app) {
  if (app !== 'admin') return FLOWS[app]
  const order = FLOWS.admin['new-order']
  const [loaded, opened, named] = order
  const filter = [loaded, { kind: 'type', selector: '[name=filter]', text: 'Customer 499' }, { ...loaded, length: 1 }]
  return { browse: [loaded], filter, draft: [loaded, opened, named], 'new-order': order }
}

function writeSpecs({ folder }, app, tests) {
  return Object.entries(flowsOf(app)).map(([name, steps]) => {
    folder.write(`cypress/e2e/${name}.cy.js`, cypressSpec(steps, tests))
    return `cypress/e2e/${name}.cy.js`
  })
}

function commitAll({ folder }) {
  folder.write('.gitignore', 'node_modules\ndist\n')
  const author = ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com']
  for (const args of [['init'], ['add', '--all'], ['commit', '--message', 'The app']])
    execFileSync('git', [...author, ...args], { cwd: folder.root, stdio: 'ignore' })
}

const leyland = (...args) => [...LEYLAND, 'run', ...args]

/**
 * Only a spec that was left out can be missed. It is run with all such edits at once, as far as they don't overlap, and
 * if it fails, with each alone.
 */
async function measureEdits(project, specs, mode, edits) {
  const { folder } = project
  await passing(leyland('--track-impact'), folder.root)()
  const list = passing(leyland('--changed', '--list', '--quiet'), folder.root)
  const chosen = new Map()
  for (const edit of edits) chosen.set(edit, (await withEdits(folder, [edit], list)).output.split('\n').filter(Boolean))
  const fails = (spec, group) =>
    withEdits(folder, group, async () => {
      if (mode === 'built') await build(project, WITH_MAPS)
      return (await timeProcess(leyland('--spec', spec), folder.root)).code !== 0
    })
  const missed = []
  for (const spec of specs) {
    for (const group of inGroups(edits.filter((edit) => !chosen.get(edit).includes(spec)))) {
      if (!(await fails(spec, group))) continue
      const before = missed.length
      for (const edit of group) if (await fails(spec, [edit])) missed.push(`${spec} by ${describeEdit(edit)}`)
      if (missed.length === before) missed.push(`${spec} by ${group.length} edits together`)
    }
  }
  const counts = [...chosen.values()].map(({ length }) => length)
  const [ran, all] = [counts.reduce((sum, count) => sum + count, 0), edits.length * specs.length]
  const narrowed = counts.filter((count) => count < specs.length).length
  console.log(`  ${edits.length} edits, ${narrowed} of which left a spec out. Specs missed: ${missed.length}`)
  console.log(`  Specs chosen: ${ran} of ${all}, ${Math.round((100 * ran) / all)}%`)
  for (const miss of missed) console.log(`    ${miss}`)
  if (missed.length > 0) process.exitCode = 1
  if (mode === 'built') await build(project, WITH_MAPS)
}

/** From saving a spec to the result of its first test, which does nothing, so the app's own time is left out. */
async function measureWatch({ folder }, [spec]) {
  const [program, ...args] = leyland('--watch', '--spec', spec)
  const child = spawn(program, args, { cwd: folder.root, stdio: ['ignore', 'pipe', 'inherit'] })
  const exited = once(child, 'exit')
  let output = ''
  child.stdout.on('data', (text) => (output += text))
  async function printed(text) {
    while (!output.includes(text)) {
      if (child.exitCode !== null) throw new Error(`--watch ended:\n${output}`)
      await Promise.race([once(child.stdout, 'data'), exited])
    }
    output = output.slice(output.indexOf(text) + text.length)
  }
  const original = folder.read(spec)
  const [toEmpty, toReal] = [[], []]
  for (let save = 0; save < SAVES; save++) {
    await printed('Watching for changes')
    const savedAt = performance.now()
    folder.write(spec, `it('save ${save}', () => {})\n${original}`)
    await printed(`save ${save}`)
    toEmpty.push(performance.now() - savedAt)
    await printed('test 1')
    toReal.push(performance.now() - savedAt)
  }
  await printed('Watching for changes')
  child.kill('SIGINT')
  await exited
  folder.write(spec, original)
  const [empty, real] = [toEmpty, toReal].map((times) => (median(times) / 1000).toFixed(2))
  console.log(`  --watch: ${empty} s from a save to an empty test's result, and ${real} s to one that loads the app`)
}

export async function impact(options) {
  const { edits: editCount, seed, measure = ['edits', 'tracking', 'watch'] } = options
  for (const app of [options.app ?? Object.keys(FLOWS)].flat()) {
    for (const mode of [options.mode ?? MODES].flat()) {
      console.log(`\n${app}, ${mode}`)
      const project = await layOut(app, { specs: 0, tests: 1 })
      const specs = writeSpecs(project, app, 1)
      commitAll(project)
      const stop = await serve(project, mode, WITH_MAPS)
      try {
        // The dev server prepares the app's packages on its first visit.
        if (mode === 'dev') await timeProcess(leyland(), project.folder.root)
        // Each mode has edits of its own.
        const edits = seededEdits(project.folder, seed).filter((_, index) => MODES[index % 2] === mode)
        if (measure.includes('edits')) await measureEdits(project, specs, mode, edits.slice(0, editCount))
        if (measure.includes('watch')) await measureWatch(project, specs)
        if (!measure.includes('tracking')) continue
        writeSpecs(project, app, options.tests ?? 4)
        const timed = (...args) => passing(leyland(...args), project.folder.root)
        await compare({ 'Without tracking': timed(), '--track-impact': timed('--track-impact') }, options)
      } finally {
        await stop()
      }
    }
  }
}
