import { quote } from '../../actionability/ensure'
import type { CommonOptions } from '../../app/command-context'
import { command } from '../built-in'
import { UsageError } from '../../engine/errors'
import { submitUnchecked } from '../../input/forms'
import { Subjects } from './subjects'
import { pauseAfter } from '../../input/pace'

export const submit = command({ prevSubject: 'element' }, async (context, options?: CommonOptions) => {
  const subjects = new Subjects(context)
  await subjects.keepApart()
  const element = await context.retry(() => subjects.only(), context.timeout(options))
  if (!element.matches('form')) {
    throw new UsageError(`\`cy.submit()\` can only be called on a \`<form>\`. Your subject is ${quote(element)}.`)
  }
  submitUnchecked(element as HTMLFormElement)
  await pauseAfter(context, element)
  return subjects.found
})
