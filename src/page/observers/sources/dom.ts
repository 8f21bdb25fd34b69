import type { Recorder } from '../store'
import { onDomChange } from '../wrap'
import type { AppWindow } from '../wrap'
import { recordTree } from './tree'
import type { TreeNode } from './tree'

function toNode(element: Element): TreeNode {
  const props = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))
  const children = [...element.childNodes].flatMap((child): TreeNode['children'] => {
    if (child.nodeType === Node.ELEMENT_NODE) return [toNode(child as Element)]
    return child.nodeType === Node.TEXT_NODE && child.nodeValue!.trim() ? [child.nodeValue!] : []
  })
  return { name: element.localName, props, children }
}

export function observeDom(window: AppWindow, recorder: Recorder): void {
  const { document } = window
  // The page as parsed is the baseline, not a run of changes.
  const read = (): TreeNode[] => (document.body && document.readyState !== 'loading' ? [toNode(document.body)] : [])
  const { update } = recordTree(recorder, { source: 'dom', type: 'mutation', read })
  onDomChange(window, update)
  document.addEventListener('readystatechange', update)
}
