import type { Command } from './command'
import type { Definition } from './definition'
import { UsageError } from './errors'
import { Subject } from './subject'

/** Gives a command that fetches its subject, such as `readFile`, the synchronous form of a query. */
export function asQuery(definition: Definition): Definition {
  const { name, type, fn } = definition
  return {
    ...definition,
    kind: 'query',
    fn(...args) {
      const command = this as Command
      let fetched: Subject | undefined
      command.fetchSubject = async (given) => {
        const result = await fn(...(type === 'parent' ? args : [given, ...args]))
        return (fetched = result instanceof Subject ? result : Subject.of(result))
      }
      return () => {
        if (fetched) return fetched.resolve()
        throw new UsageError(
          `An overwrite of \`cy.${name}()\` must call the original query once, outside the function that it returns.`,
        )
      }
    },
  }
}
