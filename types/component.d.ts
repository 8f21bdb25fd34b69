declare namespace Cypress {
  interface DevServerConfigOptions {
    bundler: Leyland.Bundler
    /** A built-in framework, or the package of a `defineComponentFramework` definition. */
    framework?: Leyland.Suggested<'react' | 'vue' | 'svelte' | 'angular' | 'next' | 'create-react-app'>
    /** A configuration, or a function that gives one. */
    viteConfig?: any
    /** A configuration, or a function that gives one. */
    webpackConfig?: any
    /** For Angular: what to use in place of the project in `angular.json`. */
    options?: { projectConfig: AngularDevServerProjectConfig }
  }

  interface AngularDevServerProjectConfig {
    root: string
    sourceRoot: string
    buildOptions: ObjectLike
  }

  /** Starts a server for component specs. */
  type DevServerFn<ComponentDevServerOpts = any> = (
    run: DevServerConfig,
    devServerConfig: ComponentDevServerOpts,
  ) => ResolvedDevServerConfig | Promise<ResolvedDevServerConfig>

  interface DevServerConfig {
    specs: Spec[]
    cypressConfig: PluginConfigOptions
    devServerEvents: Leyland.NodeEventEmitter
  }

  interface ResolvedDevServerConfig {
    port: number
    close?: (done?: (error?: Error) => any) => void
  }

  /** What a mount adapter gives to `Cypress.emit('component:event', …)`, to put it on the timeline. */
  interface ComponentEvent {
    /** The framework. */
    source: string
    component: string
    type: string
    args: unknown[]
  }

  interface CypressComponentDependency {
    type: string
    name: string
    package: string
    /** What to hand to the package manager, such as `react@next`. */
    installer: string
    description: string
    /** A semver range. */
    minVersion: string
  }

  interface ThirdPartyComponentFrameworkDefinition {
    /** The definition's package: `cypress-ct-*` or `@scope/cypress-ct-*`. */
    type: string
    name: string
    supportedBundlers: Leyland.Bundler[]
    /** A project that has all of these uses the framework. */
    detectors: CypressComponentDependency[]
    /** What the project needs to install. */
    dependencies(bundler: Leyland.Bundler): CypressComponentDependency[]
    /** SVG markup. */
    icon?: string
  }
}

declare namespace Leyland {
  type Bundler = 'vite' | 'webpack'
}
