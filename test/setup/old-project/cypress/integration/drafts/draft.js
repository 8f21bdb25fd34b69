throw new Error('A draft must not run.')
