module.exports = { env: { SHOP: 'Corner shop' } }
