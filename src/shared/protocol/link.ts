import { createBirpc } from 'birpc'
import { Framer } from './long-texts'
import type { Parcelling } from './long-texts'

/** Calls that are made often, and that nobody waits for. They get no answer. */
const ONE_WAY = ['report', 'logIgnored', 'serverEvent', 'receive', 'trace', 'secret', 'pageChanged'] as const

export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Name extends (typeof ONE_WAY)[number] ? void : Promise<Awaited<Result>>
    : never
}

export interface Link<Api> {
  remote: Remote<Api>
  receive(message: string): void
}

interface Message {
  /** The error, in birpc's messages. */
  e?: unknown
}

function serialize(message: Message): Message {
  if (message.e === undefined) return message
  const { name, message: text, code, retry } = message.e as Error & { code?: string; retry?: boolean }
  return { ...message, e: { name, message: text ?? String(message.e), code, retry } }
}

function deserialize(message: Message): Message {
  return message.e === undefined ? message : { ...message, e: Object.assign(new Error(), message.e) }
}

/** One end of the typed link between Node and the runner page. Calls have no timeout: commands bring their own. */
export function createLink<RemoteApi extends object, LocalApi extends object>(
  local: LocalApi,
  post: (message: string) => void,
  parcelling?: Parcelling,
): Link<RemoteApi> {
  const framer = new Framer(post, parcelling)
  let receive: (message: unknown) => void = () => {}
  const remote = createBirpc<RemoteApi, LocalApi>(local, {
    post: (message: Message) => framer.send(message),
    on: (listener) => (receive = listener),
    serialize,
    deserialize,
    eventNames: [...ONE_WAY] as (keyof RemoteApi)[],
    timeout: -1,
  })
  return {
    remote: remote as unknown as Remote<RemoteApi>,
    receive(frame) {
      const message = framer.receive(frame)
      if (message) receive(message)
    },
  }
}
