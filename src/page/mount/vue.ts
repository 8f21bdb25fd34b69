import { config, createWrapperError, DOMWrapper, enableAutoUnmount, flushPromises } from '@vue/test-utils'
import { disableAutoUnmount, mount as mountVue, RouterLinkStub, VueWrapper } from '@vue/test-utils'
import { isVNode, type Component, type ComponentInternalInstance as Instance } from 'vue'
import type * as Published from '../../../types/mount/vue'
import { getContainerEl } from './mount-utils'
import { announce, onUnmount, renderStep, tagOf } from './mounting'

export const VueTestUtils = {
  config,
  createWrapperError,
  disableAutoUnmount,
  enableAutoUnmount,
  flushPromises,
  DOMWrapper,
  RouterLinkStub,
  VueWrapper,
}

function nameOf(component: unknown): string | undefined {
  const { name, __name, __file } = (isVNode(component) ? component.type : component) as Record<string, string>
  return name || __name || /([^/\\]+)\.vue$/.exec(__file ?? '')?.[1]
}

/** Vue Test Utils puts a root of its own around the component, and a spec may add a function that renders it. */
function isMounted({ parent }: Instance): boolean {
  if (!parent) return false
  return typeof parent.type === 'function' ? isMounted(parent) : parent.parent === null
}

const watched = new WeakSet<Instance>()

function watchEvents(instance: Instance | null): void {
  if (!instance || watched.has(instance) || !isMounted(instance)) return
  watched.add(instance)
  const { emit } = instance
  instance.emit = (type: string, ...args: unknown[]) => {
    announce({ source: 'vue', component: nameOf(instance.type) ?? 'Anonymous', type, args })
    return emit(type, ...args)
  }
}

// Vue tells this list of each component before its `setup` runs, which may emit already.
const { __VUE_INSTANCE_SETTERS__: instanceListeners } = globalThis as { __VUE_INSTANCE_SETTERS__?: unknown[] }
instanceListeners?.push(watchEvents)

function withExtensions({ extensions, log: _log, ...options }: Published.MountOptions): object {
  if (!extensions) return options
  const { use = [], mixin = [], plugins = [], mixins = [], ...rest } = extensions
  const lists = { plugins: [plugins, use].flat(), mixins: [mixins, mixin].flat() }
  return { ...options, global: { ...rest, ...lists, ...options.global } }
}

export const mount: typeof Published.mount = (component, options = {}) =>
  renderStep({ name: 'mount', message: tagOf(nameOf(component)), log: options.log }, () => {
    const attachTo = document.createElement('div')
    attachTo.id = '__cy_vue_root'
    getContainerEl().append(attachTo)
    onUnmount(() => attachTo.remove())
    const wrapper = mountVue(component as Component, { attachTo, ...withExtensions(options) })
    onUnmount(() => wrapper.unmount())
    const mounted = { wrapper, component: wrapper.vm } as Published.MountReturn
    Cypress.vueWrapper = mounted.wrapper
    Cypress.vue = mounted.component
    return mounted
  })

// Real transitions run in a real browser.
config.global.stubs = { ...config.global.stubs, transition: false, 'transition-group': false }
