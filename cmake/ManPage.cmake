# Writes the man page `page` from the help texts of `program`, release `version`.

function(read_help result)
  execute_process(COMMAND "${program}" ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# Turns the parts of a help text into headings, tagged paragraphs and literal examples.
function(as_roff text heading result)
  string(REGEX REPLACE "\n                +" " " text "${text}")
  string(REGEX REPLACE "\n  (etagap[^\n]*)" "\n.EX\n\\1\n.EE" text "${text}")
  string(REGEX REPLACE "\n  ([^ \n]+( [A-Z]+)*)(  +| )([A-Z][a-z']|[a-z])" "\n.TP\n.B \\1\n\\4" text "${text}")
  string(REGEX REPLACE "\nUsage: ([^\n]*)" "\n${heading} Usage\n.B \\1" text "${text}")
  string(REGEX REPLACE "\n([A-Z][a-z ]+):\n" "\n${heading} \\1\n" text "${text}")
  string(REGEX REPLACE "\n\n+" "\n" text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

get_filename_component(name "${program}" NAME)
string(TOUPPER "${name}" title)
read_help(help)
as_roff("${help}" ".SH" body)
set(roff ".TH ${title} 1 \"\" \"etagap ${version}\"\n.SH NAME\n${name} \\- ${body}")

string(REGEX MATCH "Subcommands:(\n  [^\n]+)+" listing "${help}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${listing}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  read_help(help ${command})
  as_roff("${help}" ".SS" body)
  string(APPEND roff ".SH ${name} ${command}\n${body}")
endforeach()

file(WRITE "${page}" "${roff}.SH See also\n.BR etagap (1),\n.BR etagap\\-verify (1),\nand the manual in share/doc/etagap.\n")
