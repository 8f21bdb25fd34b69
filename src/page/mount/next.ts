import * as headManager from 'next/dist/client/head-manager'
import { AppRouterContext } from 'next/dist/shared/lib/app-router-context.shared-runtime'
import { HeadManagerContext } from 'next/dist/shared/lib/head-manager-context.shared-runtime'
import {
  PathnameContext,
  PathParamsContext,
  SearchParamsContext,
} from 'next/dist/shared/lib/hooks-client-context.shared-runtime'
import mitt from 'next/dist/shared/lib/mitt'
import { RouterContext } from 'next/dist/shared/lib/router-context.shared-runtime'
import { createElement, type Context, type ReactNode } from 'react'
import type * as Published from '../../../types/mount/next'
import { onUnmount } from './mounting'
import { mountReact } from './react-mounting'
import { concurrentRoot } from './react-root'

export { getContainerEl } from './mount-utils'

const ROUTER_METHODS = ['push', 'replace', 'prefetch', 'back', 'forward', 'reload', 'refresh', 'beforePopState']

/** Both routers share one stub for each method, so a spec needn't know which of them its component uses. */
function stubRouterMethods(given: Record<string, unknown>): object {
  const names = ROUTER_METHODS.filter((name) => !(name in given))
  return Object.fromEntries(names.map((name) => [name, cy.stub().as(`router:${name}`).resolves(true)]))
}

function createHeadManager(): object {
  // Before version 15, Next.js finds its own tags by this marker.
  const marker = document.createElement('meta')
  marker.name = 'next-head-count'
  marker.content = '0'
  const { title } = document
  document.head.append(marker)
  const manager = headManager.default()
  onUnmount(() => {
    manager.updateHead([])
    marker.remove()
    document.title = title
  })
  return manager
}

function contextsFor({ url = '/', params = {}, router = {} }: Published.MountOptions): [unknown, unknown][] {
  const { pathname, search, hash, searchParams } = new URL(url, location.origin)
  const searched = [...searchParams.keys()].map((name) => {
    const values = searchParams.getAll(name)
    return [name, values.length > 1 ? values : values[0]]
  })
  const methods = { ...stubRouterMethods(router), ...router }
  const pagesRouter = {
    pathname,
    route: pathname,
    asPath: pathname + search + hash,
    basePath: '',
    events: mitt(),
    isReady: true,
    isFallback: false,
    isPreview: false,
    isLocaleDomain: false,
    query: { ...Object.fromEntries(searched), ...params },
    ...methods,
  }
  return [
    [HeadManagerContext, createHeadManager()],
    [RouterContext, pagesRouter],
    [AppRouterContext, methods],
    [PathnameContext, pathname],
    [SearchParamsContext, searchParams],
    [PathParamsContext, params],
  ]
}

export const mount: typeof Published.mount = (jsx, options = {}) =>
  mountReact(concurrentRoot, jsx, options, () => {
    const contexts = contextsFor(options)
    const provide = (inner: ReactNode, [context, value]: [unknown, unknown]): ReactNode =>
      createElement((context as Context<unknown>).Provider, { value }, inner)
    return (component) => contexts.reduce(provide, component)
  })
