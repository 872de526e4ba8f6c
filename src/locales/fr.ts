import type { Locale } from '../components/base/locale'

/** French. Model-written: corrections are welcome. */
const fr: Locale = {
  locale: 'fr',
  placeholder: 'Sélectionner…',
  loading: 'Chargement…',
  empty: 'Aucune option',
  notNeeded: 'Non requis',
  noMatches: 'Aucun résultat',
  retry: 'Réessayer',
  selectAll: 'Tout sélectionner',
  submit: 'Envoyer',
  reset: 'Réinitialiser',
  back: 'Retour',
  done: 'Terminé',
  close: 'Fermer',
  branch: 'Ouvre une liste',
  results: { one: '# résultat', many: '# de résultats', other: '# résultats' },
  summary: { one: '# sélectionné', many: '# de sélectionnés', other: '# sélectionnés' },
  moreChips: { one: '+#', many: '+#', other: '+#' },
  max: {
    one: 'Choisissez-en # au maximum',
    many: 'Choisissez-en # au maximum',
    other: 'Choisissez-en # au maximum',
  },
  minLength: {
    one: 'Tapez pour rechercher',
    many: 'Saisissez au moins # de caractères',
    other: 'Saisissez au moins # caractères',
  },
  chooseFirst: (parents) => `Choisissez d’abord «\u00a0${parents.join('\u00a0» et «\u00a0')}\u00a0»`,
  required: (label) => `Le champ «\u00a0${label}\u00a0» est obligatoire`,
  unmatched: (values) => `Non disponible\u00a0: «\u00a0${values.join('\u00a0», «\u00a0')}\u00a0»`,
  ambiguous: (name) => `Plusieurs options s’appellent «\u00a0${name}\u00a0»`,
  tooLong: (most) => `${most} caractères au maximum`,
  cleared: (label) => `Le champ «\u00a0${label}\u00a0» a été effacé`,
  clear: (label) => `Effacer «\u00a0${label}\u00a0»`,
  search: (label) => `Rechercher dans «\u00a0${label}\u00a0»`,
  remove: (label) => `Retirer «\u00a0${label}\u00a0»`,
  added: (label) => `Ajout de «\u00a0${label}\u00a0»`,
  removed: (label) => `Retrait de «\u00a0${label}\u00a0»`,
  create: (text) => `Créer «\u00a0${text}\u00a0»`,
  error: ({ reason }) => reason ?? 'Impossible de charger la liste',
  unverified: (label) => `Impossible de vérifier le champ «\u00a0${label}\u00a0»`,
  unverifiedValues: 'Impossible de vérifier les valeurs',
}

export default fr
