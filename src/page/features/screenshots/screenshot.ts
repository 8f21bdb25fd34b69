import $ from 'jquery'
import { isPlainObject } from 'lodash'
import type { Rectangle } from '../../../shared/protocol/rpc'
import { command } from '../../commands/built-in'
import type { Runtime } from '../../app/runtime'
import { CommandError, toError } from '../../engine/errors'
import { ensureSubjectKind } from '../../engine/subject'
import { now, withTimeout } from '../../engine/timers'
import { holdsElements, toJQuery } from '../../dom/nodes'
import { captureArea, crop } from './capture'
import type { Capture } from './capture'
import { callbacksOf, withDefaults } from './options'
import type { ScreenshotOptions } from './options'
import { Staging } from './staging'

const NO_ANIMATIONS = '*, *::before, *::after { animation: none !important; transition: none !important }'

function elementArea(element: Element, padding: ScreenshotOptions['padding']): Rectangle {
  const [top = 0, right = top, bottom = top, left = right] = [padding ?? 0].flat()
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' })
  const box = element.getBoundingClientRect()
  if (box.width === 0 || box.height === 0)
    throw new CommandError('`cy.screenshot()` only works with a screenshot area with a height greater than zero.')
  const { scrollX, scrollY } = element.ownerDocument.defaultView!
  return {
    x: box.x + scrollX - left,
    y: box.y + scrollY - top,
    width: box.width + left + right,
    height: box.height + top + bottom,
  }
}

async function capturePage(
  runtime: Runtime,
  options: ScreenshotOptions,
  element: Element | undefined,
): Promise<Capture> {
  const { app, host } = runtime
  if (!app.frame.isOpen || !app.isReachable || (options.capture === 'runner' && !element))
    return { png: await host.capture(), multipart: false }
  const { document } = app
  const staging = new Staging(document)
  const blackOut = (): void => staging.blackOut(options.blackout, (selector) => $(selector, document).toArray())
  const stagePart = (part: number, parts: number): void => {
    if (parts > 1) staging.unpin({ keepsFixed: part === 0 && !element, subject: element })
    blackOut()
  }
  try {
    if (options.disableTimersAndAnimations) staging.addStyle(NO_ANIMATIONS)
    if (element) return await captureArea(runtime, elementArea(element, options.padding), stagePart)
    const { scrollHeight } = document.scrollingElement ?? document.documentElement
    if (options.capture === 'fullPage' && scrollHeight > app.viewport.height) {
      staging.addStyle('html { scrollbar-width: none !important }')
      const height = (document.scrollingElement ?? document.documentElement).scrollHeight
      return await captureArea(runtime, { x: 0, y: 0, width: app.viewport.width, height }, stagePart)
    }
    blackOut()
    return { png: await host.capture(), multipart: false }
  } finally {
    staging.undo()
  }
}

interface Shot {
  name: string | null
  titlePath: string[]
  testFailure: boolean
  element?: Element
}

async function take(runtime: Runtime, { element, ...shot }: Shot, options: ScreenshotOptions): Promise<void> {
  const { attempt, mochaContext } = runtime.engine
  const { app } = runtime
  const target = $(element ?? (app.isReachable ? app.document.documentElement : []))
  for (const callback of callbacksOf(options, 'onBeforeScreenshot')) callback.call(mochaContext, target)
  const started = now()
  const { png, multipart } = await capturePage(runtime, options, element)
  const details = await runtime.host.saveScreenshot({
    ...shot,
    png: options.clip ? await crop(png, options.clip) : png,
    multipart,
    attemptIndex: attempt.index,
    overwrite: options.overwrite,
    blackout: options.blackout,
    duration: Math.round(now() - started),
  })
  const { path, takenAt, dimensions } = details
  attempt.screenshots.push({ name: shot.name, path, takenAt, ...dimensions, testFailure: shot.testFailure })
  // Reporters attach a screenshot to its test from here.
  for (const callback of callbacksOf(options, 'onAfterScreenshot')) callback.call(mochaContext, target, details)
}

export async function takeFailureScreenshot(runtime: Runtime, hookName: string | undefined): Promise<void> {
  const options = { ...withDefaults({}, 'cy.screenshot'), capture: 'runner' as const, clip: null }
  const { screenshotOnRunFailure, screenshotsFolder, responseTimeout } = runtime.engine.settings
  if (
    !screenshotOnRunFailure ||
    !options.screenshotOnRunFailure ||
    screenshotsFolder === false ||
    runtime.engine.settings.isInteractive
  )
    return
  const titlePath = [...runtime.engine.attempt.titlePath, ...(hookName ? [`${hookName} hook`] : [])]
  try {
    await withTimeout(
      take(runtime, { name: null, titlePath, testFailure: true }, options),
      responseTimeout,
      () => new Error('it timed out'),
    )
  } catch (error) {
    runtime.host.report({
      type: 'warning',
      message: `The failure's screenshot was not saved: ${toError(error).message}`,
    })
  }
}

const screenshot = command({ prevSubject: 'optional' }, async (context, ...args: unknown[]) => {
  const { attempt, settings, subject } = context
  const name = isPlainObject(args[0]) ? undefined : args.shift()
  const options = withDefaults(args[0] ?? {}, 'cy.screenshot')
  ensureSubjectKind(subject ?? undefined, ['optional', 'element', 'window', 'document'], 'screenshot')
  const pictured = holdsElements(subject) || options.capture === 'runner' ? subject : attempt.within?.resolve()
  const elements = holdsElements(pictured) ? toJQuery(pictured) : undefined
  if (elements && elements.length > 1) {
    throw new CommandError(
      `\`cy.screenshot()\` only works for a single element. You attempted to screenshot ${elements.length} elements.`,
    )
  }
  const timeout = context.timeout(options, settings.responseTimeout)
  const shot = {
    name: name ? String(name) : null,
    titlePath: attempt.titlePath,
    testFailure: false,
    element: elements?.[0],
  }
  await withTimeout(
    take(context, shot, options),
    timeout,
    () => new CommandError(`\`cy.screenshot()\` timed out waiting \`${timeout}ms\` to complete.`),
  )
  return context.command.chain.subject
})

export const screenshotCommands = { screenshot }
