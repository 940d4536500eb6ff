"""Print some draws of a problem, and save their pictures. For those who write problems.

python scripts/show_problem.py 03_three_rivals --seeds 3 --pictures shots
"""

import argparse
from pathlib import Path

from prognose_edu.problems.files import find
from prognose_edu.problems.markup import answer_text, unindented
from prognose_edu.problems.numerals import num
from prognose_edu.problems.parts import Pick, lettered, mistakes, option_letters
from prognose_edu.problems.pictures import picture_file


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", help="a name or a file")
    parser.add_argument("--seeds", type=int, default=1, help="how many draws")
    parser.add_argument("--pictures", type=Path, help="a folder for the pictures")
    args = parser.parse_args()
    (file,) = find([args.problem])
    for seed in range(args.seeds):
        drawn = file.draw(seed)
        print(f"\n# {drawn.problem.title} (seed {seed}, attempt {drawn.attempt})\n")
        print(unindented(drawn.problem.question))
        for letter, part in lettered(drawn.problem).items():
            print(f"\n({letter}) {part.question} → {answer_text(part, file.words)}")
            if isinstance(part, Pick):
                for option, key in option_letters(part).items():
                    why = "" if key == part.right else f"  ✗ {part.wrong.get(key, '')}"
                    print(f"  ({option}) {part.options[key]}{why}")
            else:
                for why, value in mistakes(part).items():
                    print(f"  ✗ {num(value)}: {why}")
            print(unindented(part.solution))
        if args.pictures and drawn.problem.picture:
            args.pictures.mkdir(parents=True, exist_ok=True)
            (args.pictures / f"{file.name}_{seed}.png").write_bytes(picture_file(drawn, "png"))


if __name__ == "__main__":
    main()
