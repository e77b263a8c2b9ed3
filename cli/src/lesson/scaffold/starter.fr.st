PROGRAM main
  // Les entrées et les sorties sont déjà déclarées : utilisez-les par leur nom.

END_PROGRAM
