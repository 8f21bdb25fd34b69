import type { LaunchOptions } from '../../shared/protocol/node-events'
import type { BrowserInfo, Settings } from '../../shared/protocol/settings'
import { freePort } from '../system/ports'
import { firefoxLaunchOptions } from './bidi/firefox'
import { isHeadlessShell } from './find'
import { PROXIED_LOOPBACK, readProxies } from './proxy'
import { gatewayPort } from './proxy-gateway'
import { fingerprintsOf } from './trusted-certificates'
import type { BrowserProxy } from './types'

const NO_BACKGROUND_TRAFFIC = [
  '--disable-background-networking',
  '--disable-breakpad',
  '--disable-client-side-phishing-detection',
  '--disable-component-extensions-with-background-pages',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-domain-reliability',
  '--disable-field-trial-config',
  '--disable-quic',
  '--disable-sync',
  '--metrics-recording-only',
  '--no-default-browser-check',
  '--no-first-run',
  '--no-pings',
  // The sign-in, messaging and update services have no off switch, so they get an address that is never dialled.
  ...['gaia-url', 'gcm-checkin-url', 'gcm-registration-url', 'gcm-mcs-endpoint'].map(
    (name) => `--${name}=https://127.0.0.1:1`,
  ),
  '--component-updater=url-source=https://127.0.0.1:1',
]

const STEADY_UNDER_AUTOMATION = [
  '--autoplay-policy=no-user-gesture-required',
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-dev-shm-usage',
  '--disable-hang-monitor',
  '--disable-ipc-flooding-protection',
  '--disable-popup-blocking',
  '--disable-prompt-on-repost',
  '--disable-renderer-backgrounding',
  '--disable-search-engine-choice-screen',
  '--enable-automation',
  '--enable-unsafe-swiftshader',
  '--force-color-profile=srgb',
  '--ignore-certificate-errors',
  '--mute-audio',
  '--password-store=basic',
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  '--use-mock-keychain',
  // Every frame stays in the tab's process, where one protocol session reaches it. The same-origin policy still holds.
  '--disable-site-isolation-trials',
]

const DISABLED_FEATURES = [
  // Background traffic.
  ...['AutofillServerCommunication', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'Translate'],
  // A page that Leyland serves counts as public, and could not reach the app's other loopback origins.
  ...['BlockInsecurePrivateNetworkRequests', 'LocalNetworkAccessChecks'],
  // The app runs in a frame, and must find the storage and cookies that it would have at the top.
  ...['AlwaysBlock3pcsIncognito', 'ThirdPartyStoragePartitioning', 'TrackingProtection3pcd'],
  // Tests load the same scripts again and again, and streaming would parse each before finding it compiled already.
  'ScriptStreaming',
  ...['BackForwardCache', 'HttpsUpgrades', 'IsolateOrigins', 'IsolateSandboxedIframes', 'PaintHolding'],
]

/** A request that gets a basic challenge would wait for a prompt that nobody sees. Node adds a URL's credentials. */
const WITHOUT_LOGIN_PROMPT = { auth: { schemes: 'digest,ntlm,negotiate' } }

const SYSTEM_LANGUAGE =
  /^[a-z]{2,3}_[A-Z]{2}/.exec(process.env.LC_ALL || process.env.LANG || '')?.[0].replace('_', '-') ?? 'en-US'

type LaunchSettings = Pick<Settings, 'chromeWebSecurity' | 'hosts' | 'userAgent'> &
  Partial<Pick<Settings, 'injectDocumentDomain' | 'forceHttp1' | 'trustedCertificates' | 'projectRoot'>>

/** Undefined when the environment names no proxy. A name in `hosts` is never proxied. */
async function browserProxy({ hosts }: LaunchSettings): Promise<BrowserProxy | undefined> {
  const { http, https, bypassed } = readProxies()
  if (!http && !https) return undefined
  return {
    port: await gatewayPort(),
    direct: Object.keys(hosts ?? {}),
    takesLoopback: bypassed.includes(PROXIED_LOOPBACK),
  }
}

function proxyArguments(proxy: BrowserProxy | undefined): string[] {
  // Left to itself, Chromium would take the `false` in `HTTP_PROXY=false` for a host name.
  if (!proxy) return (process.env.http_proxy ?? process.env.HTTP_PROXY) ? ['--no-proxy-server'] : []
  const bypassed = [...(proxy.takesLoopback ? [PROXIED_LOOPBACK] : []), ...proxy.direct]
  return [`--proxy-server=127.0.0.1:${proxy.port}`, `--proxy-bypass-list=${bypassed.join(';')}`]
}

export async function defaultLaunchOptions(
  info: BrowserInfo,
  settings: LaunchSettings,
  { debuggingPort }: { debuggingPort: boolean },
): Promise<LaunchOptions> {
  const { chromeWebSecurity, hosts, userAgent, injectDocumentDomain, forceHttp1 } = settings
  const proxy = await browserProxy(settings)
  const fingerprints = fingerprintsOf(settings.trustedCertificates ?? [], settings.projectRoot ?? '')
  if (info.family === 'firefox') return firefoxLaunchOptions(info.isHeadless, { userAgent, forceHttp1, proxy })
  const hostRules = Object.entries(hosts ?? {}).map(([pattern, address]) => `MAP ${pattern} ${address}`)
  const args = [
    ...NO_BACKGROUND_TRAFFIC,
    ...STEADY_UNDER_AUTOMATION,
    `--disable-features=${DISABLED_FEATURES.join(',')}`,
    '--window-size=1280,720',
    // A headless shell would otherwise send no `Accept-Language`.
    `--accept-lang=${SYSTEM_LANGUAGE}`,
    info.isHeadless && (isHeadlessShell(info) ? '--headless' : '--headless=new'),
    // With no graphics card it would be emulated, at as much CPU as a heavy app takes. WebGL still works.
    info.isHeadless && process.platform === 'linux' && '--disable-gpu-compositing',
    // Chromium refuses to start its sandbox as root.
    process.getuid?.() === 0 && '--no-sandbox',
    !chromeWebSecurity && ['--disable-web-security', '--allow-running-insecure-content'],
    injectDocumentDomain && '--disable-features=OriginAgentClusterDefaultEnable',
    hostRules.length > 0 && `--host-resolver-rules=${hostRules.join(',')}`,
    proxyArguments(proxy),
    forceHttp1 && '--disable-http2',
    // Every certificate is accepted, but the browser caches only what comes with a trusted one.
    fingerprints.length > 0 && `--ignore-certificate-errors-spki-list=${fingerprints.join(',')}`,
    userAgent && `--user-agent=${userAgent}`,
    // Leyland talks over a pipe. Plugins look in the arguments for a port of their own to connect to.
    debuggingPort && `--remote-debugging-port=${await freePort()}`,
  ]
  return {
    args: args.flat().filter((arg): arg is string => Boolean(arg)),
    env: {},
    extensions: [],
    preferences: { default: {}, localState: info.isHeadless ? structuredClone(WITHOUT_LOGIN_PROMPT) : {} },
  }
}
