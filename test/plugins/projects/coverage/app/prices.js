export function double(price) {
  return price * 2
}

export function halve(price) {
  return price / 2
}
