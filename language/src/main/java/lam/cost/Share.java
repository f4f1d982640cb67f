package lam.cost;

/** At which code a run memoizes its thunks. The choice changes no result and no figure. */
public enum Share {
  NOWHERE,
  WHERE_IT_PAYS,
  EVERYWHERE
}
