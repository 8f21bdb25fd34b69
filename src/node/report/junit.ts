import type { TestError } from '../../shared/protocol/results'
import type { SpecFile } from '../../shared/protocol/settings'
import { withUnrunAsFailed, type Account } from './account'
import { durationOf, errorOf, tally, type FinishedTest, type SpecOutcome } from './outcome'
import { fitForXml } from './xml-text'

const escape = (text: unknown): string =>
  fitForXml(String(text)).replace(/[<>&"\r]/g, (character) => `&#${character.charCodeAt(0)};`)

function tag(name: string, attributes: Record<string, unknown>, content = ''): string {
  const listed = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escape(value).replaceAll('\n', '&#10;')}"`,
  )
  return `<${name}${listed.join('')}${content ? `>${content}</${name}>` : '/>'}\n`
}

const failure = ({ name, message, stack }: TestError): string => tag('failure', { type: name, message }, escape(stack))

function testCase(test: FinishedTest, spec: string): string {
  const content =
    test.state === 'failed'
      ? failure(errorOf(test))
      : test.state === 'passed'
        ? ''
        : tag('skipped', { message: test.state })
  return tag(
    'testcase',
    { name: test.titlePath.join(' '), classname: spec, file: spec, time: durationOf(test) / 1000 },
    content,
  )
}

function counts(outcomes: SpecOutcome[]): Record<string, number> {
  const { passed, failed, pending, skipped, duration } = tally(outcomes)
  return {
    tests: passed + failed + pending + skipped,
    failures: failed,
    skipped: pending + skipped,
    time: duration / 1000,
  }
}

/** One JUnit document for many specs. A spec that has no result, and a fault of the whole run, is one failed test. */
export function formatJunit(account: Account): string {
  const ofRun = account.faults.flatMap((whyUnrun) =>
    withUnrunAsFailed({ ...account, outcomes: [], unrun: [{ relative: 'The run' } as SpecFile], whyUnrun }),
  )
  const outcomes = [...withUnrunAsFailed(account), ...ofRun]
  const suites = outcomes.map((outcome) => {
    const { spec, tests, error, startedAt } = outcome
    const broken = error
      ? tag('testcase', { name: 'The spec could not be run to its end', classname: spec.relative }, failure(error))
      : ''
    const cases = tests.map((test) => testCase(test, spec.relative)).join('') + broken
    return tag(
      'testsuite',
      { name: spec.relative, timestamp: startedAt.toISOString().slice(0, 19), ...counts([outcome]) },
      `\n${cases}`,
    )
  })
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('testsuites', { name: 'Leyland', ...counts(outcomes) }, `\n${suites.join('')}`)}`
}
