export function formatMinutes(minutes) {
  const hours = Math.floor(minutes / 60)
  return hours > 0 ? `${hours} h ${minutes % 60} min` : `${minutes} min`
}

export function capitalize(word) {
  return word[0].toUpperCase() + word.slice(1)
}
