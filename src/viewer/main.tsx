import iconRules from 'font-awesome/css/font-awesome.min.css'
import iconFont from 'font-awesome/fonts/fontawesome-webfont.woff2'
import { render, type ComponentChild } from 'preact'
import type { ViewerBoot } from '../shared/protocol/viewer'
import { InspectApp } from './apps/inspect'
import { OpenApp } from './apps/open'
import { ReportApp } from './apps/report'
import { SavedTraceApp } from './apps/saved-trace'
import { Session } from './model/session'
import { usePreferencesOfThisBrowser } from './model/preferences'
import base from './styles/base.css'
import details from './styles/details.css'
import lists from './styles/lists.css'
import report from './styles/report.css'
import workbench from './styles/workbench.css'

function appFor(boot: ViewerBoot): ComponentChild {
  if ('token' in boot) {
    const session = new Session(boot.token)
    return boot.mode === 'open' ? <OpenApp session={session} /> : <InspectApp session={session} />
  }
  usePreferencesOfThisBrowser()
  return boot.mode === 'report' ? (
    <ReportApp report={boot.report} />
  ) : (
    <SavedTraceApp name={boot.name} base64={boot.trace} />
  )
}

const icons = iconRules.replace(/@font-face\{[^}]*\}/, `@font-face{font-family:FontAwesome;src:url(${iconFont})}`)
const style = document.createElement('style')
style.textContent = [icons, base, workbench, lists, details, report].join('\n')
document.head.append(style)

const bootElement = document.getElementById('viewer-boot')!
bootElement.remove()
const root = document.body.appendChild(document.createElement('div'))
root.className = 'viewer'
render(appFor(JSON.parse(bootElement.textContent!) as ViewerBoot), root)
