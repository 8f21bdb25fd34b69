import leyland, { defineConfig } from 'leyland'

leyland.run({ config: defineConfig({ video: true }) })
// @ts-expect-error the setting is a boolean
defineConfig({ video: 'yes' })
