import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Readable, Writable } from 'node:stream'
import type { Family } from '../types'
import { Connection } from './connection'
import { TabPool } from './tab-pool'

/** Chromium heeds only the last of a repeated switch, so a plugin's list would replace ours. */
function mergeFeatureLists(args: string[]): string[] {
  const prefix = '--disable-features='
  const features = args.filter((arg) => arg.startsWith(prefix)).map((arg) => arg.slice(prefix.length))
  return [...args.filter((arg) => !arg.startsWith(prefix)), prefix + features.join(',')]
}

/** A browser that blocks other sites' cookies also denies their frames any storage, and the app runs in a frame. */
function allowingOtherSites(preferences: { profile?: object }): object {
  return { ...preferences, profile: { cookie_controls_mode: 0, ...preferences.profile } }
}

export const chromium: Family = {
  prepare(profile, { args, preferences }) {
    mkdirSync(join(profile, 'Default'))
    writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(allowingOtherSites(preferences.default ?? {})))
    writeFileSync(join(profile, 'Local State'), JSON.stringify(preferences.localState ?? {}))
    // The browser exits when its pipe closes, so it can't outlive this process however that ends.
    return [...mergeFeatureLists(args), `--user-data-dir=${profile}`, '--remote-debugging-pipe', '--no-startup-window']
  },
  async connect(child) {
    const connection = new Connection(child.stdio[3] as Writable, child.stdio[4] as Readable)
    const { userAgent } = await connection.browser.send('Browser.getVersion')
    const tabs = new TabPool(connection, userAgent)
    return {
      get isAlive() {
        return connection.isOpen
      },
      openTab: (options, listener) => tabs.open(options, listener),
    }
  },
}
