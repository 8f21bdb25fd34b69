import { preview } from '../../../shared/timeline/print'
import { MASK } from '../../../shared/timeline/secrets'
import { quote } from '../../actionability/ensure'
import { Reach } from '../../actionability/reach'
import type { CommandContext } from '../../app/command-context'
import { command } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { Log } from '../../engine/log'
import { focusedElement } from '../../dom/nodes'
import { editingHost, inputType, isField } from '../../input/controls'
import { targetOf } from '../../input/mouse'
import { chosenKeystrokeDelay, ensureDelay } from '../../input/keyboard-api'
import { literalStrokes, parseStrokes } from '../../input/sequence'
import { noteSecret } from '../../app/tracing'
import { focusNatively, typeNatively } from './native'
import { Subjects } from './subjects'
import { focusForTyping, keyboardFor, strikeAll } from './typing'
import type { TypeOptions } from './typing'
import { pauseAfter, CYPRESS_KEY_DELAY } from '../../input/pace'

const CLEARING = parseStrokes('{selectAll}{del}')

function textOf(given: unknown): string {
  if (given === '') throw new UsageError('`cy.type()` cannot accept an empty string. To empty a field, use `.clear()`.')
  if (typeof given === 'string' || Number.isFinite(given)) return String(given)
  throw new UsageError(`\`cy.type()\` can only accept a string or number. You passed in: \`${preview(given)}\``)
}

function delayOf({ settings }: CommandContext, options: TypeOptions): number {
  const byPace = settings.pace === 'cypress' ? CYPRESS_KEY_DELAY : 0
  const delay = options.delay ?? settings.keystrokeDelay ?? chosenKeystrokeDelay() ?? byPace
  ensureDelay(delay, 'cy.type()', options.delay === undefined ? 'keystrokeDelay' : 'delay')
  return delay
}

const isSecret = (element: Element | null): boolean => element !== null && inputType(element) === 'password'

/** The text is shown only once it is known not to be going into a password field. */
function openLog(context: CommandContext, text: unknown, subject: Element): (target: Element) => void {
  const isPlain = isField(subject) && !isSecret(subject) && !isSecret(focusedElement(subject.ownerDocument))
  const log = new Log(context.engine, { name: context.name, message: isPlain ? [text] : MASK })
  return (target) => {
    const message = isSecret(target) || isSecret(subject) ? MASK : String(text)
    if (log.get('message') !== message) log.set({ message })
  }
}

export const type = command(
  { prevSubject: 'element', quiet: true },
  async (context, given: unknown, givenOptions?: TypeOptions) => {
    const options = givenOptions ?? {}
    const subjects = new Subjects(context)
    const updateLog = options.log === false ? undefined : openLog(context, given, subjects.found[0])
    const text = textOf(given)
    const delay = delayOf(context, options)
    const strokes = options.parseSpecialCharSequences === false ? literalStrokes(text) : parseStrokes(text)
    const force = Boolean(options.force)
    // Text on either side of a key such as `{enter}` reaches the app apart.
    const parts = options.parseSpecialCharSequences === false ? [text] : text.replaceAll('{{}', '\0').split(/\{\w+\}/)
    const keepSecret = (): void => parts.forEach((part) => noteSecret(context, part.replaceAll('\0', '{'), 'typed'))
    if (options.log === false || isSecret(subjects.found[0] ?? null)) keepSecret()

    await subjects.prepareForUser()
    const reach = new Reach(context, options)
    const find = (): Element => subjects.only()
    const { target, wasClicked } = options.native
      ? { target: await focusNatively(context, reach, find), wasClicked: true }
      : await focusForTyping(context, reach, find, force)
    updateLog?.(target)
    if (isSecret(target)) keepSecret()
    if (options.native) {
      await typeNatively(context, target, strokes, { ...options, delay })
      await pauseAfter(context, subjects.found[0])
      return subjects.found
    }
    const keyboard = keyboardFor(context, target, { force, followsLinks: !wasClicked })
    await strikeAll(context, keyboard, strokes, { ...options, delay })
    await pauseAfter(context, subjects.found[0])
    return subjects.found
  },
)

const isClearable = (element: Element): boolean => isField(element) || Boolean(editingHost(element))

/** What is around a field, such as a web component, stands for the field in its middle. */
async function clearableIn(reach: Reach, find: () => Element): Promise<Element> {
  const aim = await reach.tryAim(find)
  const [element, inner] = [aim.element, targetOf(aim)]
  if (isClearable(inner)) return inner
  throw new CommandError(
    `\`cy.clear()\` failed because it requires a valid clearable element, not ${quote(element)}.\n\n` +
      'It clears text, number and date inputs, text areas and editable content.',
  )
}

export const clear = command({ prevSubject: 'element' }, async (context, options?: TypeOptions) => {
  const reach = new Reach(context, options ?? {})
  const subjects = new Subjects(context)
  const force = Boolean(options?.force)
  const delay = delayOf(context, {})
  await subjects.prepareForUser()
  for (const find of subjects.each()) {
    const inner = await context.retry(() => (isClearable(find()) ? undefined : clearableIn(reach, find)), reach.timeout)
    const { target } = await focusForTyping(context, reach, () => inner ?? find(), force)
    const keyboard = keyboardFor(context, target, { force, followsLinks: false })
    await strikeAll(context, keyboard, CLEARING, { delay, force })
    await pauseAfter(context, target)
  }
  return subjects.found
})
