import { InvalidArgumentError, Option } from 'commander'
import { compare, findBrowserPath, hasFastForward } from '../measure.mjs'
import { CONTENDERS } from './contenders.mjs'
import { FLOWS } from './flows.mjs'
import { layOut, serve } from './project.mjs'

const USUAL_SPECS = { built: 8, dev: 4 }
/** Leyland's names for each kind of browser. The first that is installed is used. */
const BROWSERS = {
  shell: ['chromium:embedded', 'chromium:headless-shell', 'chrome:headless-shell'],
  chromium: ['chromium:stable', 'chrome:stable'],
}

export function parseCount(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.')
  return Number(text)
}

const someOf = (flag, table) => new Option(`${flag} <names...>`, 'heavy: all, by default').choices(Object.keys(table))

export const HEAVY_OPTIONS = [
  someOf('--app', FLOWS),
  someOf('--mode', USUAL_SPECS),
  someOf('--browser', BROWSERS),
  someOf('--contenders', CONTENDERS),
  new Option('--specs <count>', 'heavy: 8 when built and 4 on the dev server, by default').argParser(parseCount),
  new Option('--tests <count>', 'heavy: the tests in each spec').argParser(parseCount).default(4),
  new Option('--source-maps', 'heavy: build the apps with source maps'),
]

async function findBrowser(kind) {
  for (const name of BROWSERS[kind]) {
    const path = await findBrowserPath(name)
    if (path) return { kind, name, path }
  }
  throw new Error(`None of ${BROWSERS[kind].join(', ')} was found. Install one, or choose another --browser.`)
}

async function chooseContenders({ contenders, cypress }) {
  const lacking = {
    cypress: !cypress && 'its executable, given with --cypress',
    'fast-forward': !(await hasFastForward()) && 'a build of Leyland that has --fast-forward',
  }
  if (!contenders) return Object.keys(CONTENDERS).filter((name) => !lacking[name])
  const unavailable = contenders.find((name) => lacking[name])
  if (unavailable) throw new Error(`The contender ${unavailable} needs ${lacking[unavailable]}.`)
  return contenders
}

function printRatios(seconds) {
  const [playwright, bare] = [seconds[CONTENDERS.playwright.title], seconds[CONTENDERS.bare.title]]
  if (!playwright && !bare) return
  console.log()
  for (const [title, own] of Object.entries(seconds)) {
    const ratios = [
      playwright && `${(playwright / own).toFixed(2)} times Playwright's speed`,
      bare && `${(own / bare).toFixed(2)} times the bare script's time`,
    ]
    console.log(`  ${title.padEnd(32)}${ratios.filter(Boolean).join('   ')}`)
  }
}

async function measureCell(project, browser, contenders, options) {
  // Each flow runs once unmeasured, or the first contender would pay for the dev server's cold caches.
  const flows = [...new Set(project.suite.map(({ steps }) => steps))]
  await CONTENDERS.bare.prepare({ ...project, suite: flows.map((steps) => ({ steps, tests: 1 })) }, browser)()

  const measurements = {}
  for (const { title, prepare } of contenders.map((name) => CONTENDERS[name]))
    measurements[title] = await prepare(project, browser, options)
  printRatios(await compare(measurements, options))
}

export async function heavy(options) {
  const contenders = await chooseContenders(options)
  const browsers = await Promise.all((options.browser ?? Object.keys(BROWSERS)).map(findBrowser))
  for (const app of options.app ?? Object.keys(FLOWS)) {
    for (const mode of options.mode ?? Object.keys(USUAL_SPECS)) {
      const { specs = USUAL_SPECS[mode], tests, sourceMaps } = options
      const project = await layOut(app, { specs, tests })
      const stop = await serve(project, mode, { sourceMaps })
      try {
        for (const browser of browsers) {
          console.log(`\n ${app}, ${mode}, ${browser.kind} (specs: ${specs}, tests in each: ${tests})`)
          await measureCell(project, browser, contenders, options)
        }
      } finally {
        await stop()
      }
    }
  }
}
