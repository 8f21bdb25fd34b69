import { angularComponentOf } from '../../observers/sources/angular'
import { reactComponentOf } from '../../observers/sources/react'
import { vueComponentOf } from '../../observers/sources/vue'
import { preview } from '../../../shared/timeline/print'
import type { CommonOptions } from '../../app/command-context'
import { query } from '../../commands/built-in'
import { CommandError } from '../../engine/errors'
import { toJQuery } from '../../dom/nodes'
import { afterInvoke } from '../../commands/properties'

function componentOf(element: Element): object | undefined {
  const angular = angularComponentOf(element)
  if (!angular) return vueComponentOf(element) ?? reactComponentOf(element)
  afterInvoke.set(angular.instance, angular.refresh)
  return angular.instance
}

const component = query({ prevSubject: 'element' }, (context, options?: CommonOptions) => {
  context.timeout(options)
  return (subject) => {
    const elements = toJQuery(subject)
    if (elements.length > 1) {
      throw new CommandError(
        `\`cy.component()\` can only be called on a single element. Your subject contained ${elements.length} elements.`,
      )
    }
    const found = componentOf(elements[0])
    if (found) return found
    throw new CommandError(
      `\`cy.component()\` found no React, Vue or Angular component that rendered ${preview(elements)}. Angular shows its components only in development builds.`,
    )
  }
})

export const componentCommands = { component }
