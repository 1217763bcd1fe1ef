from planengine_cli.main import main

main()
