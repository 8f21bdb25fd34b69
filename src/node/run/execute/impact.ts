import { UserError } from '../../../shared/protocol/user-error'
import { conditionsOf } from '../../impact/conditions'
import { ImpactLog } from '../artifacts/impact-log'
import { ChangeFilter, workspaceOf, type ChangeContext } from '../plan/change-filter'
import type { RunContext } from './environment'

type Given = Pick<RunContext, 'request' | 'screen'> & Omit<ChangeContext, 'workspace' | 'warn'>

/** What chooses the specs of a run by a change, and what tracks them, as far as each is asked for. */
export function setUpImpact(given: Given): { filter?: ChangeFilter; impact?: ImpactLog } {
  const { request, screen, settings, browser } = given
  const { changed, trackImpact, watch, list } = request
  const { warn } = screen
  const isComponent = settings.testingType === 'component'
  if (trackImpact && isComponent)
    warn('--track-impact has no effect on component specs: --changed follows their imports.')
  if (trackImpact && !isComponent && browser.family === 'firefox')
    throw new UserError("--track-impact needs Chrome, Chromium or Edge: Firefox can't tell which functions have run.")
  const workspace = workspaceOf(settings)
  const tracks = (trackImpact || watch) && !list && !isComponent && browser.family === 'chromium'
  return {
    impact: tracks ? new ImpactLog(workspace, settings, conditionsOf(settings, browser), warn) : undefined,
    filter: changed !== undefined || watch ? new ChangeFilter({ ...given, workspace, warn, ref: changed }) : undefined,
  }
}
