/// <reference path="./globals.d.ts" />

export = leyland

declare const leyland: CypressCommandLine.ModuleApi
