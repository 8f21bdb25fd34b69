import { diffLines } from 'diff'
import type { VNode } from 'preact'
import type { TestError } from '../../shared/protocol/results'
import { Button } from './controls'

const MOST_DIFF_EDITS = 2000

export type OpenInEditor = (place: NonNullable<TestError['codeFrame']>) => void

function Diff({ expected, actual }: NonNullable<TestError['diff']>): VNode {
  const parts = diffLines(`${expected}\n`, `${actual}\n`, { maxEditLength: MOST_DIFF_EDITS }) ?? [
    { value: `${expected}\n`, removed: true, added: false },
    { value: `${actual}\n`, removed: false, added: true },
  ]
  return (
    <pre class="code" tabIndex={0} role="group" aria-label="Difference">
      <span class="expected">{'- expected\n'}</span>
      <span class="actual">{'+ actual\n'}</span>
      {parts.map(({ value, added, removed }) => (
        <span class={added ? 'actual' : removed ? 'expected' : ''}>
          {value.replace(/^(?=[^])/gm, added ? '+ ' : removed ? '- ' : '  ')}
        </span>
      ))}
    </pre>
  )
}

export function ErrorView({ error, onOpen }: { error: TestError; onOpen?: OpenInEditor }): VNode {
  const { name, message, diff, codeFrame, stack } = error
  const place = codeFrame && `${codeFrame.file}:${codeFrame.line}:${codeFrame.column}`
  const frames = stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line))
  return (
    <div class="error">
      <pre class="failed">{`${name}: ${message}`}</pre>
      {diff && <Diff {...diff} />}
      {codeFrame && (
        <>
          <p class="place">
            <code>{place}</code>
            {onOpen && <Button icon="pencil" label="Open in editor" showsLabel onClick={() => onOpen(codeFrame)} />}
          </p>
          <pre class="code" tabIndex={0} role="group" aria-label="Code">
            {codeFrame.frame.split('\n').map((line) => (
              <span class={line.startsWith('>') ? 'blamed' : ''}>{`${line}\n`}</span>
            ))}
          </pre>
        </>
      )}
      {frames.length > 1 && (
        <details>
          <summary>Stack</summary>
          <pre>{frames.map((line) => line.trim()).join('\n')}</pre>
        </details>
      )}
    </div>
  )
}
