import type { Boot } from '../../shared/protocol/rpc'
import { runGuestPage } from '../driver/guest-page'
import { runRunnerPage } from '../driver/runner-page'

const bootElement = document.getElementById('boot')
bootElement?.remove()
if (bootElement) runRunnerPage(JSON.parse(bootElement.textContent!) as Boot).catch(reportError)
else runGuestPage()
