import { TARGET_MESSAGE } from '../../shared/protocol/targets'
import type { TargetFacts, TargetMessage } from '../../shared/protocol/targets'
import type { Settings } from '../../shared/protocol/settings'
import { after } from '../engine/timers'
import type { App } from './app'

const LONGEST_ANSWER = 250

/** Asks the preload script in a frame or a tab. A page that is just being replaced gives no answer. */
export function askPage(
  page: Window,
  question: TargetMessage,
  patience = LONGEST_ANSWER,
): Promise<TargetFacts | undefined> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data as TargetFacts)
    after(patience, () => resolve(undefined))
    page.postMessage({ [TARGET_MESSAGE]: question }, '*', [port2])
  })
}

/** Asks the app's page while it is at another origin. A `cy.origin` frame can't tell it from its other siblings then. */
export function askApp(app: App, question: TargetMessage, patience?: number): Promise<TargetFacts | undefined> {
  const shown = app.frame.window
  const candidates = shown === top ? Array.from({ length: shown.length }, (_, index) => shown[index]) : [shown]
  return Promise.race(candidates.filter((page) => page !== window).map((page) => askPage(page, question, patience)))
}

/** From Cypress 15 the address, the title and reloading need no `cy.origin`. */
export const reachesAnyOrigin = ({ version }: Settings): boolean => parseInt(version) >= 15
