import type { Locale } from '../components/base/locale'

/** Polish. Model-written: corrections are welcome. */
const pl: Locale = {
  locale: 'pl',
  placeholder: 'Wybierz…',
  loading: 'Wczytywanie…',
  empty: 'Brak opcji',
  notNeeded: 'Niewymagane',
  noMatches: 'Brak wyników',
  retry: 'Spróbuj ponownie',
  selectAll: 'Zaznacz wszystko',
  submit: 'Wyślij',
  reset: 'Resetuj',
  back: 'Wstecz',
  done: 'Gotowe',
  close: 'Zamknij',
  branch: 'Otwiera listę',
  results: { one: '# wynik', few: '# wyniki', many: '# wyników', other: 'Liczba wyników: #' },
  summary: { one: 'Wybrano: #', few: 'Wybrano: #', many: 'Wybrano: #', other: 'Wybrano: #' },
  moreChips: { one: '+#', few: '+#', many: '+#', other: '+#' },
  max: {
    one: 'Wybierz najwyżej # opcję',
    few: 'Wybierz najwyżej # opcje',
    many: 'Wybierz najwyżej # opcji',
    other: 'Maksymalna liczba opcji: #',
  },
  minLength: {
    one: 'Pisz, aby wyszukać',
    few: 'Wpisz co najmniej # znaki',
    many: 'Wpisz co najmniej # znaków',
    other: 'Minimalna liczba znaków: #',
  },
  chooseFirst: (parents) =>
    `Najpierw wypełnij ${parents.length > 1 ? 'pola' : 'pole'} „${parents.join('” i „')}”`,
  required: (label) => `Pole „${label}” jest wymagane`,
  unmatched: (values) => `Niedostępne: „${values.join('”, „')}”`,
  ambiguous: (name) => `Kilka opcji ma nazwę „${name}”`,
  tooLong: (most) => `Maksymalna liczba znaków: ${most}`,
  cleared: (label) => `Wyczyszczono pole „${label}”`,
  clear: (label) => `Wyczyść pole „${label}”`,
  search: (label) => `Szukaj: ${label}`,
  remove: (label) => `Usuń: ${label}`,
  added: (label) => `Dodano: ${label}`,
  removed: (label) => `Usunięto: ${label}`,
  create: (text) => `Utwórz „${text}”`,
  error: ({ reason }) => reason ?? 'Nie udało się wczytać listy',
  unverified: (label) => `Nie udało się sprawdzić pola „${label}”`,
  unverifiedValues: 'Nie udało się sprawdzić wartości',
}

export default pl
