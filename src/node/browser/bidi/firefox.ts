import type { ChildProcess } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { LaunchOptions } from '../../../shared/protocol/node-events'
import type { BrowserProxy, Family } from '../types'
import { BidiBrowser } from './browser'

/** Firefox turns most of its background traffic off by itself under automation. */
const PREFERENCES = {
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'browser.region.network.url': '',
  'dom.push.connection.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'media.gmp-manager.updateEnabled': false,
  'browser.newtabpage.enabled': false,
  'browser.newtab.preload': false,
  'browser.startup.page': 0,
  // The app runs in a frame, and must find the storage and cookies that it would have at the top.
  'network.cookie.cookieBehavior': 0,
  // Every frame stays in its tab's process, where the driver hears of a new page before that page's scripts run.
  'fission.webContentIsolationStrategy': 0,
  'fission.bfcacheInParent': false,
  'browser.sessionhistory.max_total_viewers': 0,
  // A page that Leyland serves must reach the app's other loopback origins.
  'network.lna.blocking': false,
  'network.lna.enabled': false,
  'dom.security.https_first': false,
  'dom.disable_open_during_load': false,
  'dom.block_multiple_popups': false,
  'dom.popup_maximum': -1,
  'dom.navigation.navigationRateLimit.count': 0,
  'dom.max_script_run_time': 0,
  'dom.timeout.enable_budget_timer_throttling': false,
  'dom.min_background_timeout_value': 0,
  'focusmanager.testmode': true,
  'privacy.reduceTimerPrecision': false,
  'media.autoplay.default': 0,
  'media.navigator.streams.fake': true,
  'media.navigator.permission.disabled': true,
  'dom.events.testing.asyncClipboard': true,
  'browser.download.alwaysOpenPanel': false,
}

function proxyPreferences({ port, direct, takesLoopback }: BrowserProxy): object {
  return {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.no_proxies_on': direct.join(','),
    'network.proxy.allow_hijacking_localhost': takesLoopback,
  }
}

export function firefoxLaunchOptions(
  isHeadless: boolean,
  { userAgent, forceHttp1, proxy }: { userAgent: string | null; forceHttp1?: boolean; proxy?: BrowserProxy },
): LaunchOptions {
  return {
    args: isHeadless ? ['--headless'] : [],
    env: {},
    extensions: [],
    preferences: {
      ...PREFERENCES,
      ...(userAgent && { 'general.useragent.override': userAgent }),
      ...(forceHttp1 && { 'network.http.http2.enabled': false }),
      ...(proxy && proxyPreferences(proxy)),
    },
  }
}

function addressOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = ''
    child.stderr!.on('data', function read(chunk: Buffer) {
      const [, address] = /WebDriver BiDi listening on (ws:\S+)\s/.exec((output += chunk.toString())) ?? []
      if (!address) return
      child.stderr!.off('data', read)
      resolve(address)
    })
    child.on('exit', reject).on('error', reject)
  })
}

export const firefox: Family = {
  prepare(profile, { args, preferences }) {
    const lines = Object.entries(preferences).map(
      ([name, value]) => `user_pref(${JSON.stringify(name)}, ${JSON.stringify(value)});\n`,
    )
    writeFileSync(join(profile, 'user.js'), lines.join(''))
    return [...args, '--no-remote', '--profile', profile, '--remote-debugging-port', '0']
  },
  connect: async (child) => BidiBrowser.connect(await addressOf(child)),
}
