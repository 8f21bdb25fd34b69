import $ from 'jquery'
import { isPlainObject } from 'lodash'
import { ensureRendered, quote } from '../../actionability/ensure'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import { command } from '../built-in'
import type { BuiltIn } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { isInput } from '../../input/controls'
import type { Aim } from '../../input/mouse'
import { perform } from './click'
import { Subjects } from './subjects'
import { pauseAfter } from '../../input/pace'

function checkCommand(checked: boolean, types: string[]): BuiltIn {
  return command({ prevSubject: 'element' }, async (context, ...args: unknown[]) => {
    const { name, settings } = context
    const options = (args.find(isPlainObject) ?? {}) as ActionOptions
    const values = isPlainObject(args[0]) ? [] : [args[0] ?? []].flat().map(String)
    const reach = new Reach(context, options)
    const subjects = new Subjects(context)

    function asCheckable(element: Element): HTMLInputElement {
      if (isInput(element, ...types)) return element
      const kinds = types.map((type) => `\`:${type}\``).join(' and ')
      throw new UsageError(`\`cy.${name}()\` can only be called on ${kinds}. Your subject contains ${quote(element)}.`)
    }

    function isWanted(input: HTMLInputElement): boolean {
      if (values.length === 0) return true
      if (!values.includes(input.value)) return false
      if (input.hasAttribute('value')) return true
      throw new UsageError(
        `${quote(input)} cannot be checked/unchecked because it has no \`value\` attribute, and \`cy.${name}()\` ` +
          'was given a value to look for.',
      )
    }

    await subjects.prepareForUser()
    const wanted = await context.retry(() => {
      const flags = subjects.all().map(asCheckable).map(isWanted)
      if (flags.includes(true)) return flags
      throw new CommandError(
        `Expected to find element: one with the value \`${values.join('` or `')}\`, but never found it.`,
      )
    }, reach.timeout)

    const inputs: Element[] = []
    for (const find of subjects.each().filter((_, index) => wanted[index])) {
      const ready = await context.retry<Aim | { element: Element }>(() => {
        const input = asCheckable(find())
        if (input.checked !== checked) return reach.tryAim(find)
        if (!options.force) ensureRendered(input, name, settings)
        input.indeterminate = false
        return { element: input }
      }, reach.timeout)
      inputs.push(ready.element)
      // The app may have set the box itself while it was being scrolled to.
      if (!('point' in ready) || asCheckable(ready.element).checked === checked) continue
      perform(context, 'click', ready)
      await pauseAfter(context, ready.element)
    }
    return values.length > 0 ? $(inputs) : subjects.found
  })
}

export const check = checkCommand(true, ['checkbox', 'radio'])
export const uncheck = checkCommand(false, ['checkbox'])
