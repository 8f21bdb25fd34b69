import { xor } from 'lodash'
import { preview } from '../../../shared/timeline/print'
import { quote } from '../../actionability/ensure'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import { command } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { fireChoice } from '../../input/events'
import { perform } from './click'
import { Subjects } from './subjects'
import { goOnAtOnce, noteAction, pauseAfter } from '../../input/pace'

type Choice = string | number

const isChoice = (value: unknown): value is Choice => typeof value === 'string' || typeof value === 'number'

function choicesIn(given: unknown): Choice[] {
  const choices: unknown[] = Array.isArray(given) ? given : [given]
  if (!choices.every(isChoice)) {
    const expected = Array.isArray(given)
      ? 'an array containing only strings and/or numbers'
      : 'a string, number, or array as its 1st argument'
    throw new UsageError(`\`cy.select()\` must be passed ${expected}. You passed: \`${preview(given)}\`.`)
  }
  const index = choices.find((choice) => typeof choice === 'number' && !(Number.isInteger(choice) && choice >= 0))
  if (index === undefined) return choices
  throw new UsageError(
    `\`cy.select()\` was called with an invalid index: \`${index}\`. Indexes are whole numbers from 0.`,
  )
}

function asList(element: Element, choices: Choice[]): HTMLSelectElement {
  if (element.localName !== 'select') {
    throw new UsageError(`\`cy.select()\` can only be called on a \`<select>\`. Your subject is ${quote(element)}.`)
  }
  const list = element as HTMLSelectElement
  if (choices.length <= 1 || list.multiple) return list
  throw new UsageError(
    `\`cy.select()\` was given several options, but ${quote(list)} does not have a \`multiple\` attribute.`,
  )
}

function optionsMatching(list: HTMLSelectElement, choice: Choice): HTMLOptionElement[] {
  const options = [...list.options]
  if (typeof choice === 'number') return options.slice(choice, choice + 1)
  const wanted = choice.replaceAll('&nbsp;', '\u00a0')
  const byValue = options.filter(({ value }) => value === wanted)
  return byValue.length > 0
    ? byValue
    : options.filter(({ textContent }) => textContent.replaceAll('\n', '').trim() === wanted)
}

function ensureEnabled(option: HTMLOptionElement): void {
  const isInDisabledGroup = option.closest('optgroup')?.disabled
  if (!option.disabled && !isInDisabledGroup) return
  const where = option.disabled ? '' : 'within an `<optgroup>` that is '
  throw new CommandError(
    `\`cy.select()\` failed because this \`<option>\` is ${where}currently disabled: ${quote(option)}`,
  )
}

function findOptions(list: HTMLSelectElement, choices: Choice[]): HTMLOptionElement[] {
  const options = choices.flatMap((choice) => optionsMatching(list, choice))
  const wanted = `\`${choices.join(', ')}\``
  if (options.length === 0 && choices.length > 0) {
    throw new CommandError(
      `\`cy.select()\` failed because it could not find a single \`<option>\` with value, index, or text matching: ${wanted}` +
        `\n\nThe options are ${preview([...list.options].map(({ text }) => text))}.`,
    )
  }
  if (options.length > 1 && !list.multiple) {
    throw new CommandError(`\`cy.select()\` matched more than one \`option\` by value or text: ${wanted}`)
  }
  options.forEach(ensureEnabled)
  return options
}

function choose(list: HTMLSelectElement, options: HTMLOptionElement[]): void {
  if (xor([...list.selectedOptions], options).length === 0) return
  if (list.multiple) for (const option of list.options) option.selected = options.includes(option)
  else list.selectedIndex = options[0]?.index ?? -1
  fireChoice(list)
}

export const select = command({ prevSubject: 'element' }, async (context, given: unknown, options?: ActionOptions) => {
  const choices = choicesIn(given)
  const reach = new Reach(context, options ?? {})
  const subjects = new Subjects(context)
  const findList = (): HTMLSelectElement => asList(subjects.only(), choices)

  await subjects.prepareForUser()
  const aim = await reach.aim(() => {
    const list = findList()
    findOptions(list, choices)
    return list
  })
  perform(context, 'click', aim)
  await pauseAfter(context, aim.element)
  // Opening the list may have re-rendered it.
  await context.retry(async () => {
    const list = aim.element.isConnected ? asList(aim.element, choices) : findList()
    const chosen = findOptions(list, choices)
    for (let count = 0; count < chosen.length; count++) {
      perform(context, 'click', { ...aim, element: list, force: true })
      await pauseAfter(context, list)
    }
    choose(list, chosen)
    noteAction(context, list)
  }, reach.timeout)
  goOnAtOnce(context)
  return subjects.found
})
