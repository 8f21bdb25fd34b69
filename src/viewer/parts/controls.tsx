import type { ComponentChildren, VNode } from 'preact'
import type { TestResult } from '../../shared/protocol/results'
import { prefer, preferences } from '../model/preferences'
import type { Search } from '../model/search'

export function Icon({ name, color }: { name: string; color?: string }): VNode {
  return <i class={`fa fa-fw fa-${name}`} style={{ color }} aria-hidden="true" />
}

interface ButtonProps {
  icon: string
  label: string
  showsLabel?: boolean
  pressed?: boolean
  onClick(): void
}

export function Button({ icon, label, showsLabel, pressed, onClick }: ButtonProps): VNode {
  return (
    <button type="button" class="button" aria-label={label} title={label} aria-pressed={pressed} onClick={onClick}>
      <Icon name={icon} />
      {showsLabel && <span>{label}</span>}
    </button>
  )
}

export function SearchBox({ label, search }: { label: string; search: Pick<Search, 'text'> }): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={search.text.value}
      onInput={({ currentTarget }) => (search.text.value = currentTarget.value)}
    />
  )
}

interface TabsProps<Name> {
  label: string
  names: readonly Name[]
  current: Name
  onChoose(name: Name): void
}

export function Tabs<Name extends string>({ label, names, current, onChoose }: TabsProps<Name>): VNode {
  function move({ key, currentTarget }: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key]
    if (!step) return
    const next = (names.indexOf(current) + step + names.length) % names.length
    onChoose(names[next])
    ;((currentTarget as Element).children[next] as HTMLElement).focus()
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {names.map((name) => (
        <button
          type="button"
          role="tab"
          aria-selected={name === current}
          tabIndex={name === current ? 0 : -1}
          onClick={() => onChoose(name)}
        >
          {name}
        </button>
      ))}
    </div>
  )
}

const STATE_ICONS = {
  passed: 'check',
  failed: 'times',
  pending: 'minus',
  skipped: 'ban',
  running: 'play',
  waiting: 'circle-o',
  flaky: 'random',
}

export function StateMark({ state }: { state: TestResult['state'] | 'running' | 'waiting' | 'flaky' }): VNode {
  return (
    <span class={state} role="img" aria-label={state}>
      <Icon name={STATE_ICONS[state]} />
    </span>
  )
}

export function Header({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  const isDark =
    (preferences.value.theme ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light')) === 'dark'
  return (
    <header>
      <strong class="brand">Leyland</strong>
      <h1>{title}</h1>
      {children}
      <Button
        icon={isDark ? 'sun-o' : 'moon-o'}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={() => prefer({ theme: isDark ? 'light' : 'dark' })}
      />
    </header>
  )
}

export function Notice({ text, onClose }: { text: string | undefined; onClose(): void }): VNode {
  return (
    <div role="status">
      {text && (
        <div class="notice">
          <pre>{text}</pre>
          <Button icon="times" label="Dismiss" onClick={onClose} />
        </div>
      )}
    </div>
  )
}
