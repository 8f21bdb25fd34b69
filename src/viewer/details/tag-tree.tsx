import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { valueAt, type Key } from '../../shared/timeline/changes'
import { preview, shorten } from '../../shared/timeline/print'
import { isObject } from '../../shared/timeline/values'
import { Branches, Eye, Twisty, useOpen, type Place } from './branches'
import { holdsMatch, ValueTree } from './value-tree'

/** A component or an element, from Leyland's sources or from Kuker's emitters. */
interface Tag {
  name: string
  props?: unknown
  nodeValue?: unknown
  children: unknown[]
}

const OPEN_LEVELS = 4
const PROPS_SHOWN = 3

const isTag = (value: unknown): value is Tag =>
  isObject(value) && typeof (value as Tag).name === 'string' && Array.isArray((value as Tag).children)

export const isTagTree = (state: unknown): boolean =>
  Array.isArray(state) ? state.length > 0 && state.every(isTag) : isTag(state)

interface Props {
  place: Place
  path: Key[]
  node: unknown
  depth: number
  chosen: string
  choose(path: Key[]): void
}

function TagBranch({ node, ...props }: Props): VNode | null {
  const { place, path, depth, chosen, choose } = props
  const [isOpen, toggle] = useOpen(place, path, Boolean(place.pattern) || depth < OPEN_LEVELS)
  if (place.pattern && !holdsMatch(node, place.pattern)) return null
  const text = isObject(node) ? (node as Tag).nodeValue : node
  if (typeof text === 'string' || !isTag(node))
    return <li class="line tag-text">{typeof text === 'string' ? text : preview(node)}</li>
  const attributes = Object.entries(isObject(node.props) ? node.props : {})
  return (
    <li>
      <div class="line">
        {node.children.length > 0 ? (
          <Twisty isOpen={isOpen} toggle={toggle} label={`Children of ${node.name}`} />
        ) : (
          <span class="twisty" />
        )}
        <button type="button" class="tag" aria-pressed={chosen === path.join()} onClick={() => choose(path)}>
          {`<${node.name}`}
          {attributes.slice(0, PROPS_SHOWN).map(([name, value]) => (
            <span class="attribute">{` ${name}=${typeof value === 'string' ? `"${shorten(value, 30)}"` : `{${shorten(preview(value), 30)}}`}`}</span>
          ))}
          {`${attributes.length > PROPS_SHOWN ? ' …' : ''}${node.children.length > 0 ? '>' : ' />'}`}
        </button>
        <Eye place={place} path={path} />
      </div>
      {isOpen && node.children.length > 0 && (
        <Branches
          items={[...node.children.entries()]}
          draw={([index, child]) => (
            <TagBranch {...props} key={index} node={child} path={[...path, 'children', index]} depth={depth + 1} />
          )}
        />
      )}
    </li>
  )
}

export function TagTree({ place, state }: { place: Place; state: unknown }): VNode {
  const [chosen, choose] = useState<Key[] | undefined>(undefined)
  const roots: [Key[], unknown][] = Array.isArray(state) ? state.map((node, index) => [[index], node]) : [[[], state]]
  const node = chosen && valueAt(state, chosen)
  const { name, children, ...fields } = isTag(node) ? node : ({} as Tag)
  return (
    <>
      <Branches
        items={roots}
        draw={([path, root]) => (
          <TagBranch place={place} path={path} node={root} depth={0} chosen={chosen?.join() ?? '-'} choose={choose} />
        )}
      />
      {name && (
        <section class="node" aria-label={`Props of ${name}`}>
          <h2>{`<${name}>`}</h2>
          <ValueTree
            place={{ ...place, name: `${place.name} node`, pattern: undefined, depth: chosen!.length }}
            path={chosen}
            value={fields}
          />
        </section>
      )}
    </>
  )
}
