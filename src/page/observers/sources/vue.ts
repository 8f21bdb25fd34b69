import type { Recorder } from '../store'
import { defineGlobal, globalOf, onDomChange } from '../wrap'
import type { AppWindow } from '../wrap'
import { recordTree } from './tree'
import type { TreeNode } from './tree'
import { VUE_LENS, vueContainers } from './vue-apps'
import type { VueContainer } from './vue-apps'

const HOOK = '__VUE_DEVTOOLS_GLOBAL_HOOK__'

interface Instance {
  type: { name?: string; __name?: string }
  subTree: VNode
  props: object
  data: object
  setupState: Record<PropertyKey, unknown>
  proxy: object
}

interface VNode {
  el: unknown
  component: Instance | null
  children: unknown
  suspense: { activeBranch: VNode | null } | null
}

function childrenOf({ component, children, suspense }: VNode): VNode[] {
  if (component) return [component.subTree]
  if (suspense) return suspense.activeBranch ? [suspense.activeBranch] : []
  return Array.isArray(children)
    ? (children as unknown[]).filter((child): child is VNode => typeof child === 'object' && child !== null)
    : []
}

const rootsIn = (document: Document): VNode[] =>
  vueContainers(document).flatMap(({ _vnode }) => (_vnode as VNode | null) ?? [])
const nameOf = ({ type }: Instance): string => type.name ?? type.__name ?? 'Anonymous'

function ownerOf(vnode: VNode, element: Element, around?: Instance): Instance | undefined {
  if (!vnode.component && vnode.el === element) return around
  for (const child of childrenOf(vnode)) {
    const owner = ownerOf(child, element, vnode.component ?? around)
    if (owner) return owner
  }
  return undefined
}

export function vueComponentOf(element: Element): object | undefined {
  const instance = rootsIn(element.ownerDocument)
    .map((root) => ownerOf(root, element))
    .find(Boolean)
  if (!instance) {
    for (let around: VueContainer | null = element; around; around = around.parentElement)
      if (around.__vue__) return around.__vue__
    return undefined
  }
  const { proxy, setupState } = instance
  // A component written with `<script setup>` hides its bindings from its public instance.
  return new Proxy(proxy, {
    get: (target, key) => (Object.hasOwn(setupState, key) ? setupState[key] : Reflect.get(target, key)),
    has: (target, key) => Object.hasOwn(setupState, key) || key in target,
  })
}

function toNodes(vnode: VNode): TreeNode[] {
  const children = childrenOf(vnode).flatMap(toNodes)
  const { component } = vnode
  if (!component) return children
  const fields = Object.entries({ ...component.data, ...component.setupState }).filter(
    ([, value]) => typeof value !== 'function',
  )
  return [{ name: nameOf(component), props: component.props, state: Object.fromEntries(fields), children }]
}

export function observeVue(window: AppWindow, recorder: Recorder): void {
  const tree = recordTree(recorder, {
    source: 'vue',
    type: 'render',
    lens: VUE_LENS,
    read: () => rootsIn(window.document).flatMap(toNodes),
  })
  onDomChange(window, tree.update)
  // Only development builds report emitted events.
  const ignore = (): void => {}
  const hook = globalOf<{ emit(...args: unknown[]): void }>(window, HOOK) ?? {
    emit: ignore,
    on: ignore,
    once: ignore,
    off: ignore,
  }
  const { emit } = hook
  hook.emit = (...args: unknown[]) => {
    const [event, , instance, type, emitted] = args as [string, unknown, Instance, string, unknown[]]
    if (event === 'component:emit') tree.store().record(type, { type, component: nameOf(instance), args: emitted })
    emit.apply(hook, args as [])
  }
  defineGlobal(window, HOOK, hook)
}
