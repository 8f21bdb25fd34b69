import type { Boot } from '../protocol/rpc'
import { runGuestPage } from './origin/guest-page'
import { runRunnerPage } from './runner-page'

const bootElement = document.getElementById('boot')
bootElement?.remove()
if (bootElement) void runRunnerPage(JSON.parse(bootElement.textContent!) as Boot)
else runGuestPage()
