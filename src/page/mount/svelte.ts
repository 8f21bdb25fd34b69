import { flushSync, mount as mountSvelte, unmount } from 'svelte'
import type * as Published from '../../../types/mount/svelte'
import { getContainerEl } from './mount-utils'
import { onUnmount, renderStep, tagOf } from './mounting'

export const mount: typeof Published.mount = (Component, { log, ...options } = {}) =>
  renderStep({ name: 'mount', message: tagOf(Component.name), log }, () => {
    const target = getContainerEl()
    // A component that throws leaves behind what it had drawn.
    onUnmount(() => target.replaceChildren())
    const component = mountSvelte(Component, { target, ...options })
    // Early versions of Svelte 5 return no promise.
    onUnmount(() => void Promise.resolve(unmount(component)).catch(reportError))
    flushSync()
    return { component }
  })
