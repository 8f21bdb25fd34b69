import { signal } from '@preact/signals'
import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { LiveStage } from '../model/live-stage'
import { Button } from '../parts/controls'
import { Fit } from '../parts/fit'

const isPicking = signal(false)
const selector = signal('')
const MOST_BOXES = 100

function matchesOf({ appDocument }: LiveStage): Element[] {
  try {
    return [...(appDocument?.querySelectorAll(selector.value) ?? [])]
  } catch {
    // It is still being typed.
    return []
  }
}

const commandFor = (text: string): string => `cy.get('${text.replace(/['\\]/g, '\\$&')}')`

/** Lies over the app while picking, so that the app gets no click. */
function Picker({ stage }: { stage: LiveStage }): VNode {
  const [under, setUnder] = useState<Element | undefined>(undefined)
  const at = ({ offsetX, offsetY }: MouseEvent): Element | undefined =>
    stage.appDocument?.elementFromPoint(offsetX, offsetY) ?? undefined
  function pick(event: MouseEvent): void {
    const element = at(event)
    if (element) selector.value = stage.controls.value!.selectorOf(element)
  }
  const boxes = (under ? [under] : matchesOf(stage).slice(0, MOST_BOXES)).map((element) =>
    element.getBoundingClientRect(),
  )
  return (
    <div
      class="picker"
      onMouseMove={(event) => setUnder(at(event))}
      onMouseLeave={() => setUnder(undefined)}
      onWheel={({ deltaX, deltaY }) => stage.appDocument?.defaultView?.scrollBy(deltaX, deltaY)}
      onClick={pick}
    >
      {boxes.map(({ left, top, width, height }) => (
        <span style={{ left, top, width, height }} />
      ))}
    </div>
  )
}

export function LiveBar({ stage, address }: { stage: LiveStage; address?: string }): VNode {
  const count = isPicking.value ? matchesOf(stage).length : 0
  return (
    <>
      {stage.controls.value && (
        <Button
          icon="crosshairs"
          label="Pick a selector"
          pressed={isPicking.value}
          onClick={() => (isPicking.value = !isPicking.value)}
        />
      )}
      {isPicking.value ? (
        <>
          <input
            aria-label="Selector"
            placeholder="Click an element, or type a selector"
            value={selector.value}
            onInput={({ currentTarget }) => (selector.value = currentTarget.value)}
          />
          <span class="dim" role="status">{`${count} ${count === 1 ? 'match' : 'matches'}`}</span>
          <Button
            icon="clipboard"
            label="Copy the command"
            onClick={() => {
              navigator.clipboard?.writeText(commandFor(selector.value)).catch(console.warn)
            }}
          />
        </>
      ) : (
        <span class="grow address">{address}</span>
      )}
    </>
  )
}

export function LiveApp({ stage }: { stage: LiveStage }): VNode {
  const holder = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => holder.current!.append(stage.element), [])
  return (
    <Fit {...stage.viewport.value} class={stage.controls.value ? 'live' : 'live unused'}>
      <div ref={holder} />
      {isPicking.value && <Picker stage={stage} />}
    </Fit>
  )
}
