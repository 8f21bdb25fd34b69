import { Chainer } from '../../engine/chainer'
import { Chain, Command } from '../../engine/command'
import type { Definition, UserFunction } from '../../engine/definition'
import type { Engine } from '../../engine/engine'
import { Subject } from '../../engine/subject'

/** Queues a query behind the running command, taking the arguments that an overwrite passes on. */
function enqueue({ queue }: Engine, query: Definition, args: unknown[]): Chainer {
  const running = queue!.current!
  const chain = new Chain()
  chain.caller = running
  if (query.type !== 'parent') {
    const subject = args.shift()
    chain.subject = subject === queue!.currentSubject ? running.chain.subject : Subject.of(subject)
    chain.last = running
  }
  queue!.add(new Command(query, args, chain))
  return new Chainer(chain)
}

/** Before version 12 there were no queries, so any command could be overwritten. Before 9, any could be added again. */
export function allowOldOverwrites(Commands: object, engine: Engine, major: number): void {
  const { commands } = engine
  const { add, overwrite } = Commands as Record<string, (name: string, ...rest: unknown[]) => void>
  const queries = new Map<string, Definition>()
  Object.assign(Commands, {
    overwrite(name: string, fn: UserFunction) {
      const query = queries.get(name) ?? commands.get(name)
      if (query?.kind !== 'query' || typeof fn !== 'function') return overwrite(name, fn)
      queries.set(name, query)
      commands.release(name)
      const prevSubject = { parent: false, dual: 'optional' }[query.type as string] ?? true
      add(name, { prevSubject }, function (this: unknown, ...args: unknown[]) {
        return fn.call(this, (...passed: unknown[]) => enqueue(engine, query, passed), ...args)
      })
    },
    add(name: string, ...rest: unknown[]) {
      if (major < 9) commands.release(name)
      add(name, ...rest)
    },
  })
}
