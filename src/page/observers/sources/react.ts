import type { Lens } from '../../../shared/timeline/snapshot'
import type { Recorder } from '../store'
import { defineGlobal, globalOf } from '../wrap'
import type { AppWindow } from '../wrap'
import { recordTree } from './tree'
import type { TreeNode } from './tree'

const HOOK = '__REACT_DEVTOOLS_GLOBAL_HOOK__'
const [FUNCTION, CLASS, FORWARD_REF, SIMPLE_MEMO] = [0, 1, 11, 15]

interface ComponentType {
  displayName?: string
  name?: string
  render?: ComponentType
}

interface Fiber {
  tag: number
  type: ComponentType | null
  stateNode: unknown
  memoizedProps: unknown
  memoizedState: unknown
  child: Fiber | null
  sibling: Fiber | null
  alternate: Fiber | null
  /** The component whose render made it. Only development builds know. */
  _debugOwner?: Fiber | null
}

interface Hook {
  memoizedState: unknown
  queue: { dispatch?: unknown } | null
  next: Hook | null
}

function childrenOf({ child }: Fiber): Fiber[] {
  const children: Fiber[] = []
  for (let next = child; next; next = next.sibling) children.push(next)
  return children
}

/** The tree that is on screen. An element's own link may point into the one before. */
function rootsIn(document: Document): Fiber[] {
  return [document, ...document.querySelectorAll('*')].flatMap((node) => {
    const key = Object.keys(node).find((name) => name.startsWith('__reactContainer$'))
    const root = key ? (Reflect.get(node, key) as { stateNode: { current: Fiber } } | null) : null
    return root?.stateNode.current ?? []
  })
}

const withDescendants = (fiber: Fiber): Fiber[] => [fiber, ...childrenOf(fiber).flatMap(withDescendants)]

export const allFibers = (document: Document): Fiber[] => rootsIn(document).flatMap(withDescendants)

const isComponent = ({ tag }: Fiber): boolean => [FUNCTION, CLASS, FORWARD_REF, SIMPLE_MEMO].includes(tag)

/** A class's state, or the values of a function's `useState` and `useReducer` hooks in order. */
function stateOf({ tag, memoizedState }: Fiber): unknown {
  if (tag === CLASS) return memoizedState
  const values: unknown[] = []
  for (let hook = memoizedState as Hook | null; hook; hook = hook.next)
    if (hook.queue?.dispatch) values.push(hook.memoizedState)
  return values
}

function pathTo(fiber: Fiber, element: Element): Fiber[] | undefined {
  if (fiber.stateNode === element) return [fiber]
  for (const child of childrenOf(fiber)) {
    const path = pathTo(child, element)
    if (path) return [...path, fiber]
  }
  return undefined
}

export function reactComponentOf(element: Element): { props: unknown; state: unknown } | undefined {
  const path =
    rootsIn(element.ownerDocument)
      .map((root) => pathTo(root, element))
      .find(Boolean) ?? []
  const owner = path[0]?._debugOwner
  const component =
    path.find((fiber) => owner && (fiber === owner || fiber.alternate === owner)) ?? path.find(isComponent)
  return component && { props: component.memoizedProps, state: stateOf(component) }
}

function toNodes(fiber: Fiber): TreeNode[] {
  const children = childrenOf(fiber).flatMap(toNodes)
  if (!isComponent(fiber)) return children
  const { children: _drawn, ...props } = fiber.memoizedProps as Record<string, unknown>
  const type = fiber.type?.render ?? fiber.type
  return [{ name: fiber.type?.displayName || type?.name || 'Anonymous', props, state: stateOf(fiber), children }]
}

/** An element among the props links to the whole tree. */
const LENS: Lens = { unwrap: (value) => (Object.hasOwn(value, '$$typeof') ? '[React element]' : value) }

interface DevToolsHook {
  supportsFiber: boolean
  onCommitFiberRoot?(...args: unknown[]): void
}

export function observeReact(window: AppWindow, recorder: Recorder): void {
  const roots = new Set<{ current: Fiber }>()
  const tree = recordTree(recorder, {
    source: 'react',
    type: 'render',
    lens: LENS,
    read: () => [...roots].flatMap(({ current }) => toNodes(current)),
  })
  const renderers = new Map<number, unknown>()
  // React Refresh wraps these methods, and needs `renderers`.
  const blank = {
    supportsFiber: true,
    renderers,
    inject: (renderer: unknown) => renderers.set(renderers.size + 1, renderer).size,
    onCommitFiberUnmount() {},
  }
  const existing = globalOf<DevToolsHook>(window, HOOK)
  const hook: DevToolsHook = existing ?? blank
  const { onCommitFiberRoot } = hook
  hook.onCommitFiberRoot = (...args) => {
    roots.add(args[1] as { current: Fiber })
    tree.update()
    onCommitFiberRoot?.apply(hook, args)
  }
  if (!existing) defineGlobal(window, HOOK, hook)
}
